/** An element, with its text and the elements in it. */
export interface XmlNode {
  /** Without a namespace prefix. */
  name: string;
  attributes: Record<string, string> | undefined;
  /** Untrimmed. */
  text: string;
  children: XmlNode[] | undefined;
  line: number;
}
