/** Runs in a page of the extension, and asks the worker as a prompt does. */
async function askEverything(inputs) {
  const port = chrome.runtime.connect({ name: "prompt" });
  const exchange = (message, isAnswer) =>
    new Promise((resolve, reject) => {
      const listener = (answer) => {
        if (answer.type === "problem") reject(new Error(answer.message));
        if (!isAnswer(answer)) return;
        port.onMessage.removeListener(listener);
        resolve(answer);
      };
      port.onMessage.addListener(listener);
      port.postMessage(message);
    });
  let serial = 0;
  const ask = async (input, narrow) => {
    const question = { serial: ++serial, input, narrow, shown: 999 };
    const isFinal = ({ view }) => view?.serial === serial && view.progress === "final";
    return (await exchange({ type: "ask", question }, isFinal)).view;
  };
  await exchange({ type: "hello", surface: "tab" }, ({ type }) => type === "welcome");
  const lists = {};
  for (const { id: command } of (await ask("", ">")).rows) {
    const request = { intent: "become", command, input: "", marked: [] };
    const { reply } = await exchange({ type: "request", request }, ({ type }) => type === "reply");
    if (/has no prompt/.test(reply.message)) continue;
    for (const narrow of [undefined, ...reply.level.info.narrowings.map(({ key }) => key)]) {
      const views = [];
      for (const input of inputs) views.push(await ask(input, narrow));
      lists[narrow ? `${command} “${narrow}”` : command] = JSON.stringify(views);
    }
  }
  port.disconnect();
  return lists;
}

/**
 * Opens every registered command's prompt under each of its narrowings, and types each input.
 * Resolves to a function that names the lists in which a pattern was found.
 */
export async function sweepPrompts(page, inputs) {
  const lists = Object.entries(await page.evaluate(askEverything, inputs));
  return (pattern) => lists.filter(([, text]) => pattern.test(text)).map(([name]) => name);
}
