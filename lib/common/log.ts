/** The part of the server's logger that services use. Pass ids and errors, never bounds, tokens or passwords. */
export interface Log {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}
