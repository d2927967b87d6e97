/** Library options under which a finding goes away and the table is read rightly. */
export interface Remedy {
  delimiter?: string;
  quote?: string | null;
  escape?: string;
  encoding?: string;
  comment?: string;
  header?: boolean;
  skipLines?: number;
  skipFooter?: number;
  skipBlankLines?: boolean;
}
