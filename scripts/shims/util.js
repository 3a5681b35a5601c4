/** As much of Node's `util` as micromatch reads, which is for its error messages. */
export const inspect = (value) => JSON.stringify(value);
export default { inspect };
