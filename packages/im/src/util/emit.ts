/** Emits one of `Events`. */
export type Emit<Events extends { [Name in keyof Events]: unknown[] }> = <Name extends keyof Events & string>(
  event: Name,
  ...args: Events[Name]
) => void;
