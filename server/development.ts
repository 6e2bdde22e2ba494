/** True only in the bundle that `npm run dev` makes: scripts/bundle.mjs fills it in. */
export const DEVELOPMENT = (import.meta as { development?: boolean }).development === true;
