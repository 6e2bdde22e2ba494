// What a failed try at sending means for the mail, and how it is put to the operator.
// Reply codes are those of RFC 5321, section 4.2, and status codes such as 5.1.1 those of RFC 3463.

/** How far a try got. */
export type Stage = 'connecting' | 'addressing' | 'handed-over';

export interface Failure {
  /** `refused` is final. `deferred` is about this mail alone, and `unreachable` about all. */
  outcome: 'refused' | 'deferred' | 'unreachable';
  /** For the log, so it holds no mail address and no link. */
  cause: string;
  reply?: number;
  /** The server was given the whole letter, and did not ask for it again later. It may even have delivered it. */
  handedOver?: boolean;
}

/** As nodemailer throws it. */
export interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** No such mailbox, a name that isn't allowed, a user who isn't local, and a domain that takes no mail. */
const ADDRESS_REPLIES = [501, 550, 551, 553, 556];
const ADDRESS_STATUS = /^5\.(1\.([1-46]|10)|2\.1)$/;
/** About the sender, a full mailbox, the server itself, congestion, or policy. */
const OTHER_STATUS = /^5\.(1\.[78]|2\.2|3\.\d+|4\.5|7\.\d+)$/;
/** Many servers send no status code, and answer 550 for their own reasons too. */
const OTHER_REASON =
  /relay|rcpthosts|sender|\bauth|log ?in|tls|client host|quota|limit|spam|b(la|lo)ck ?list/i;
const LONGEST_DETAIL = 300;

const withoutSecrets = (text: string): string =>
  text.replace(/\S*(@|:\/\/)\S*/g, '…').replace(/\s+/g, ' ');

function refusesTheAddress({ command, response = '', responseCode = 0 }: SmtpError): boolean {
  if (responseCode < 500 || (command !== 'RCPT TO' && command !== 'DATA')) return false;
  const [, status = ''] = /^\d{3}[ -](5\.\d+\.\d+)\s/.exec(response) ?? [];
  if (ADDRESS_STATUS.test(status)) return true;
  return (
    ADDRESS_REPLIES.includes(responseCode) &&
    !OTHER_STATUS.test(status) &&
    !OTHER_REASON.test(withoutSecrets(response))
  );
}

function explanationOf(error: SmtpError, stage: Stage): string {
  const { code, command, message, responseCode } = error;
  if (command === 'STARTTLS')
    return 'The mail server would not start TLS, so it was sent no password and no mail. Use its TLS port in SMTP_URL';
  if (code === 'EAUTH') return 'The mail server did not accept the user and password in SMTP_URL';
  if (command === 'MAIL FROM') return 'The mail server did not accept mail from MAIL_FROM';
  if (responseCode)
    return stage === 'connecting'
      ? 'The mail server turned the connection away'
      : 'The mail server would not take the mail, for a reason other than its address';
  if (stage === 'handed-over')
    return 'The mail server was given the whole mail and did not answer, so it may have been delivered';
  if (code === 'EDNS') return 'The host in SMTP_URL could not be looked up';
  if (code === 'ETIMEDOUT') return 'The mail server did not answer in time';
  if (/ECONNREFUSED/.test(message)) return 'Nothing listens at the host and port in SMTP_URL';
  if (/certificate/i.test(message)) return 'The mail server’s certificate is not trusted';
  if (/wrong version number|packet length too long/.test(message))
    return 'The port in SMTP_URL does not begin with TLS. Try smtp:// in place of smtps://';
  return 'The connection to the mail server failed';
}

export function failureOf(error: SmtpError, stage: Stage): Failure {
  const { response, message, responseCode: reply } = error;
  const detail = withoutSecrets(response ?? message).slice(0, LONGEST_DETAIL);
  if (refusesTheAddress(error))
    return { outcome: 'refused', reply, cause: `The mail server refused the address: ${detail}` };
  return {
    outcome: stage === 'connecting' ? 'unreachable' : 'deferred',
    reply,
    cause: `${explanationOf(error, stage)}: ${detail}`,
    handedOver: stage === 'handed-over' && !(reply && reply < 500),
  };
}
