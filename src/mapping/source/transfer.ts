/**
 * The `transfer` section of a mapping; schemas/transfer.schema.json describes it.
 * In a template, `{a|b}` is the first of those values that is not blank.
 */
export interface TransferSource {
  /** The name under which the receiver publishes the service. */
  service: string;
  /** A regular expression whose named groups read vocabulary fields out of a package's name. */
  namePattern: string;
  /** A template: where the package goes on the FTP server. */
  path: string;
  announce: OperationSource & { accepted: string[]; refused: string[] };
  status: OperationSource & {
    /** The vocabulary field that `--fonds` gives. */
    fonds: string;
    /** A regular expression with the groups `verdict`, `date` and `link`. */
    reply: string;
    passed: string[];
    failed: string[];
  };
}

export interface OperationSource {
  operation: string;
  /** In the standard's order, which decides when a WSDL numbers its parameters. Each value is a template. */
  parameters: { name: string; value: string }[];
}
