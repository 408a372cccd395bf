// Absorption from the axes of the polarisation ellipse.
import { DB_PER_NEPER } from '../../physics/constants.ts';

export interface Absorption {
  db: number;
  errorDb: number;
}

/** The ordinary wave of one fit, with the distance from the transmitter at that time. */
export interface OrdinaryWave {
  ordinaryUv: number;
  modeErrorUv: number;
  rangeM: number;
}

/** The ordinary wave's loss since `reference`, beyond the 1/r of free space. Friedrich (2016), section 2.5. */
export const ordinaryAbsorption = (wave: OrdinaryWave, reference: OrdinaryWave): Absorption => ({
  db: DB_PER_NEPER * Math.log((reference.ordinaryUv * reference.rangeM) / (wave.ordinaryUv * wave.rangeM)),
  errorDb:
    DB_PER_NEPER *
    Math.hypot(wave.modeErrorUv / wave.ordinaryUv, reference.modeErrorUv / reference.ordinaryUv),
});
