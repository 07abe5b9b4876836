import yargs from 'yargs';

/** The known word that a mistyped one was likely meant to be. */
export async function nearest(typed: string, known: readonly string[]): Promise<string | undefined> {
  let found: string | undefined;
  // yargs allows three edits, which would make any short word near any other.
  const candidates = known.filter((word) => word[0] === typed[0]?.toLowerCase() || word.slice(1) === typed.slice(1));
  await yargs([typed])
    .help(false)
    .version(false)
    .command(candidates.map((command) => ({ command, describe: '', handler: () => {} })))
    .recommendCommands()
    .updateStrings({ 'Did you mean %s?': '%s' })
    .fail((word) => {
      found ??= word;
    })
    .parseAsync();
  return found;
}
