import * as z from 'zod';

export const WEIGHTS = ['1', '1/s', '1/s2'] as const;
/** Every fit spans a whole spin; this is how far the next one moves on. */
export const FIT_STEPS = ['half-spin', 'full-spin', 'sample'] as const;

export const fitSettingsSchema = z.strictObject({
  weight: z.enum(WEIGHTS).default('1/s2'),
  step: z.enum(FIT_STEPS).default('half-spin'),
  /** Fit the maxima and the minima each by themselves. */
  separate_extremes: z.boolean().default(false),
});

export type FitSettings = z.infer<typeof fitSettingsSchema>;
