import { type Declaration, type Format, hasCodec, type Position, referencesOf } from "../../model/index.js";
import type { Output } from "../output.js";

/** Why a format cannot carry a declaration. */
export interface Obstacle {
  position: Position;
  message: string;
  remedy: string;
  /** It is only that nobody set the type up for this format, which is no error unless the format was asked for. */
  unprepared?: true;
}

function usersOf(declarations: readonly Declaration[]): Map<string, string[]> {
  const users = new Map<string, string[]>(declarations.map(({ id }) => [id, []]));
  for (const declaration of declarations) {
    for (const id of referencesOf(declaration)) users.get(id)?.push(declaration.id);
  }
  return users;
}

/**
 * The declarations that `format` can carry, with all that they refer to. Reports the obstacles of the others, and
 * records which ones get a codec.
 */
export function carriedDeclarations(
  output: Output,
  format: Format,
  obstaclesOf: (declaration: Declaration) => Obstacle[],
): Declaration[] {
  const { declarations } = output;
  const obstacles = new Map(declarations.map((declaration) => [declaration.id, obstaclesOf(declaration)]));
  let users: Map<string, string[]> | undefined;
  const blockedBy = (isBlocking: (obstacle: Obstacle) => boolean): Set<string> => {
    const blocked = new Set(declarations.map(({ id }) => id).filter((id) => obstacles.get(id)?.some(isBlocking)));
    if (blocked.size === 0 || blocked.size === declarations.length) return blocked;
    users ??= usersOf(declarations);
    for (const id of blocked) for (const user of users.get(id) ?? []) blocked.add(user);
    return blocked;
  };

  const unprepared = output.options.formats ? new Set<string>() : blockedBy((obstacle) => obstacle.unprepared === true);
  const noticedFiles = new Set<string>();
  for (const [id, found] of obstacles) {
    if (output.catalog.get(id).httpOnly) continue;
    for (const { position, message, remedy, unprepared: isNotice } of found) {
      if (!unprepared.has(id)) output.diagnostics.error(position, message, remedy);
      else if (isNotice && !noticedFiles.has(position.file)) {
        noticedFiles.add(position.file);
        output.diagnostics.notice(position, message, remedy);
      }
    }
  }

  const blocked = blockedBy(() => true);
  const isWanted = (declaration: Declaration): boolean =>
    !hasCodec(declaration) || (output.options.carried?.[format].has(declaration.id) ?? true);
  const carried = declarations.filter((declaration) => !blocked.has(declaration.id) && isWanted(declaration));
  for (const declaration of carried) if (hasCodec(declaration)) output.codecs[format].add(declaration.id);
  return output.options.planOnly ? [] : carried;
}
