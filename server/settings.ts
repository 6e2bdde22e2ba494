// Reads and checks the environment variables. docs/operations.md lists them.
import path from 'node:path';
import { z } from 'zod';
import type { SignUpPolicies } from '@/lib/auth/accounts';
import { ParleyError } from '@/lib/common/errors';
import type { MailSettings } from '@/lib/mail/smtp';

export interface Settings {
  port: number;
  host: string;
  dataFolder: string;
  databaseUrl?: string;
  secret?: string;
  /** The origin that people use, where it is fixed. */
  publicOrigin?: string;
  rateLimits: boolean;
  /** How many proxies stand in front. With none, forwarded headers are ignored. */
  trustedProxies: number;
  signUp: SignUpPolicies;
  singleSignOn?: { issuer: string; clientId: string; clientSecret: string; name: string };
  mail?: MailSettings;
  logLevel: string;
}

const wholeNumber = (most: number, meaning: string): z.ZodType<number> =>
  z.string().regex(/^\d+$/, meaning).transform(Number).pipe(z.number().max(most, meaning));
const oneOf = <const T extends string>(...values: [T, ...T[]]): z.ZodType<T> =>
  z
    .string()
    .toLowerCase()
    .pipe(z.enum(values, `one of ${values.join(', ')}`));
const webAddress = z.url({
  protocol: /^https?$/,
  error: 'an address that starts with https:// or http://',
  abort: true,
});

const schema = z.object({
  PORT: wholeNumber(65535, 'a port number from 0 to 65535').default(3000),
  HOST: z.string().default('127.0.0.1'),
  PARLEY_DATA: z.string().default('parley-data'),
  DATABASE_URL: z
    .string()
    .regex(
      /^postgres(ql)?:\/\//,
      'a PostgreSQL address such as postgres://user:password@host/parley',
    )
    .optional(),
  NEXTAUTH_SECRET: z.string().optional(),
  NEXTAUTH_URL: webAddress
    .refine(
      (url) => /^\/(api\/auth\/?)?$/.test(new URL(url).pathname),
      'an address with no path: Parley needs a host name of its own',
    )
    .optional(),
  PARLEY_RATE_LIMITS: oneOf('on', 'off').default('on'),
  PARLEY_TRUST_PROXY: wholeNumber(
    10,
    'the number of proxies in front of Parley, such as 1',
  ).default(0),
  PARLEY_SIGN_UP: oneOf('open', 'invited').default('open'),
  PARLEY_LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').default('info'),
  SMTP_URL: z
    .url({
      protocol: /^smtps?$/,
      hostname: /./,
      error: 'a mail server’s address such as smtps://user:password@host',
    })
    .optional(),
  MAIL_FROM: z
    .string()
    .regex(
      /^(?:[^\s@<>]+@[^\s@<>]+|[^<>\r\n]*<[^\s@<>]+@[^\s@<>]+>)$/,
      'an address such as parley@example.com, or Parley <parley@example.com>',
    )
    .optional(),
  PARLEY_MAIL_DELAY: z
    .string()
    .regex(/^\d{1,5}(\.\d+)?$/, 'a number of seconds, such as 300')
    .transform(Number)
    .default(300),
  OIDC_ISSUER: webAddress.optional(),
  OIDC_CLIENT_ID: z.string().optional(),
  OIDC_CLIENT_SECRET: z.string().optional(),
  OIDC_NAME: z.string().default('single sign-on'),
});

/** Addresses can carry passwords, so their values stay out of messages. */
const UNQUOTED = ['DATABASE_URL', 'NEXTAUTH_URL', 'OIDC_ISSUER', 'SMTP_URL'];

function mail(values: z.infer<typeof schema>): Settings['mail'] {
  const { SMTP_URL: smtpUrl, MAIL_FROM: from, NEXTAUTH_URL: url } = values;
  const newsDelayMs = 1000 * values.PARLEY_MAIL_DELAY;
  if (!smtpUrl) return undefined;
  if (from && url) return { smtpUrl, from, origin: new URL(url).origin, newsDelayMs };
  const missing = [
    !from && 'MAIL_FROM, the sender',
    !url && 'NEXTAUTH_URL, the address that its links lead to',
  ].filter(Boolean);
  throw new ParleyError('invalid', `Mail also needs ${missing.join(', and ')}.`);
}

function singleSignOn(values: z.infer<typeof schema>): Settings['singleSignOn'] {
  const {
    OIDC_ISSUER: issuer,
    OIDC_CLIENT_ID: clientId,
    OIDC_CLIENT_SECRET: clientSecret,
  } = values;
  if (issuer && clientId && clientSecret)
    return { issuer: issuer.replace(/\/$/, ''), clientId, clientSecret, name: values.OIDC_NAME };
  const missing = (['OIDC_ISSUER', 'OIDC_CLIENT_ID', 'OIDC_CLIENT_SECRET'] as const).filter(
    (key) => !values[key],
  );
  if (missing.length < 3)
    throw new ParleyError('invalid', `Single sign-on also needs ${missing.join(' and ')}.`);
  return undefined;
}

export function readSettings(env: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(
    Object.entries(env).map(([key, value]) => [key, value?.trim() || undefined]),
  );
  const { data, error } = schema.safeParse(given);
  if (!data) {
    const lines = error.issues.map(({ path: [key], message }) => {
      const name = String(key);
      return `${name} must be ${message}${UNQUOTED.includes(name) ? '' : `, not "${given[name]}"`}.`;
    });
    throw new ParleyError('invalid', lines.join('\n'));
  }
  return {
    port: data.PORT,
    host: data.HOST,
    dataFolder: path.resolve(data.PARLEY_DATA),
    databaseUrl: data.DATABASE_URL,
    secret: data.NEXTAUTH_SECRET,
    publicOrigin: data.NEXTAUTH_URL && new URL(data.NEXTAUTH_URL).origin,
    rateLimits: data.PARLEY_RATE_LIMITS === 'on',
    trustedProxies: data.PARLEY_TRUST_PROXY,
    signUp: {
      bySingleSignOn: data.PARLEY_SIGN_UP,
      // Anyone could otherwise register a colleague's address.
      byPassword: data.OIDC_ISSUER ? 'invited' : data.PARLEY_SIGN_UP,
    },
    singleSignOn: singleSignOn(data),
    mail: mail(data),
    logLevel: data.PARLEY_LOG_LEVEL,
  };
}
