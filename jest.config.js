export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': '<rootDir>/scripts/jest-transform.cjs' },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  // By default one processor is left idle, which on two is half.
  maxWorkers: '100%',
  // Reading a global of the sandbox is slow, and the reasoner reads this one in its innermost loops.
  sandboxInjectedGlobals: ['Math'],
  testTimeout: 120_000,
};
