import { setTimeout } from "node:timers/promises";

/** Stands in for a language model: it yields a canned answer, a word at a time. Put your model's stream here. */
export async function* model(name, turns) {
  const answer = `Well, ${name}, that is question ${Math.ceil(turns.length / 2)}. You said: ${turns.at(-1)}`;
  for (const word of answer.split(/(?<= )/)) yield await setTimeout(80, word);
}
