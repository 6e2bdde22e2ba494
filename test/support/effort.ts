/** How often to repeat a seeded test: a few times while you work, and in full in `.ci/run`. */
export function runs(few, full) {
  return process.env.PARLEY_TEST_EFFORT === 'full' ? full : few;
}
