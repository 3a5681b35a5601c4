import fc from "fast-check";
import "./group-by";

/** The same cases on every run. SEED=123 tries others. */
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_261_221) });
