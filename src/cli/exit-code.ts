export const ExitCode = { converged: 0, notConverged: 1, badInput: 2 } as const;
