/**
 * The same members, inherited. V8 folds what an object inherits into machine code, while it fetches and checks an import,
 * or a `const` that a bundler has made a `var`, at each use.
 */
export function constants<Members extends object>(members: Members): Readonly<Members> {
  return Object.create(members);
}
