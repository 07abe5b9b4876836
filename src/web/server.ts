export async function startServer(_: object): Promise<{ url: string; close(): Promise<void> }> {
  throw new Error();
}
