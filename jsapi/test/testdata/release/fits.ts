// Each release's added.ts lists the types that it added, and is compiled against that release and every later one.
// It compiles only if everything that the release took is still taken, and everything that it gave is still given.
export type Fits<From extends To, To> = [From, To];

/** An option that is gone would still fit, yet be refused in an object literal. */
export type Takes<From extends To, To, Gone extends never> = [From, To, Gone];
export type Lost<From, To> = Exclude<Keys<From>, Keys<To>>;
type Keys<T> = T extends unknown ? keyof T : never;
