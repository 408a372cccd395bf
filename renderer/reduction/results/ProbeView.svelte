<script lang="ts">
  import { median } from '../../../electron/core/numeric.ts';
  import type { Series } from '../../../electron/formats/figure/figure.ts';
  import { DENSITY_AXIS, profileSeries } from '../../../electron/formats/figure/profile.ts';
  import type { CalibratedProbe } from '../../../electron/reduction/probes/types.ts';
  import type { ReductionResult } from '../../../electron/store/reductions.ts';
  import { PlotLink } from '../../plots/link.svelte.ts';
  import ProfilePlot from '../../plots/ProfilePlot.svelte';
  import EmptyState from '../../widgets/EmptyState.svelte';
  import { formatFixed, formatNumber, formatSi } from '../../widgets/format.ts';
  import SelectField from '../../widgets/SelectField.svelte';
  import { formatPercent, formatSpan, formatValue, probeLabel } from '../labels.ts';
  import Split from '../Split.svelte';
  import type { Subject } from '../subject.ts';
  import { extentKm, legSeries, PROBE_COLORS } from './figures.ts';
  import Notes from './Notes.svelte';

  let { subject, result }: { subject: Subject; result: ReductionResult } = $props();
  const { probes, notes } = $derived(result.probes);
  let chosen = $state<string>();
  const probe = $derived(probes.find(({ name }) => name === chosen) ?? probes.at(0));
  const link = new PlotLink();

  function legs(of: CalibratedProbe, values: Float64Array, more: Partial<Series> = {}): Series[] {
    return [
      { label: 'Upleg', ...legSeries(of, values, 'up'), color: PROBE_COLORS[of.kind], ...more },
      { label: 'Downleg', ...legSeries(of, values, 'down'), color: 'yellow', ...more },
    ];
  }

  function densities(of: CalibratedProbe): Series[] {
    const nominal: Series = {
      label: 'Nominal',
      x: of.nominal,
      y: of.altitudeKm,
      color: 'muted',
      style: 'dotted',
    };
    return [
      profileSeries(result.profile, 'Electrons'),
      ...(of.kind === 'capacitance' ? [] : [nominal]),
      ...legs(of, of.densityM3),
    ];
  }

  const DOTS = { style: 'points', width: 1.5, unlisted: true } as const;
</script>

{#if !probe}
  <EmptyState title={subject.probes.length > 0 ? 'No probe gave a result' : 'No probe flew'} icon="info">
    {notes.join(' ') ||
      'Probes are channels of the set-up, and can be turned on in the Inversion step of the wizard.'}
  </EmptyState>
{:else}
  {@const { normalisation, pulses = [] } = probe}
  {@const [min, max] = extentKm(probe.altitudeKm, probe.nominal)}
  {@const shared = {
    link,
    note: subject.note,
    y: { label: 'Altitude', unit: 'km', min: min - 1, max: max + 1 },
  }}
  <Split label="About the probe">
    {#snippet side()}
      <SelectField
        label="Probe"
        value={probe.name}
        options={probes.map((one) => ({ value: one.name, label: probeLabel(one) }))}
        onchange={(name) => (chosen = name)}
      />
      <dl class="facts">
        {#if normalisation}
          <dt>Tied to the waves</dt>
          <dd>{formatSpan(normalisation.fromKm, normalisation.toKm, 'km')}</dd>
          {#if probe.kind === 'capacitance'}
            <dt>Calibration</dt>
            <dd>
              {formatNumber(normalisation.factor, 3)} m⁻³ × shift<sup>
                {formatFixed(normalisation.exponent, 2)}
              </sup>
              {#if normalisation.temperatureExponent}
                × (T / 200 K)<sup>{formatFixed(normalisation.temperatureExponent, 2)}</sup>
              {/if}
            </dd>
          {:else}
            <dt>Factor</dt>
            <dd>{formatNumber(normalisation.factor, 3)}, drifting {formatPercent(normalisation.drift)}</dd>
          {/if}
          <dt>Scatter</dt>
          <dd>{formatPercent(normalisation.scatter)}</dd>
          <dt>Usable from</dt>
          <dd>{formatFixed(probe.usableFromKm, 1)} km</dd>
        {/if}
        <dt>Downleg / upleg</dt>
        <dd>{formatFixed(probe.downlegRatio, 2)}</dd>
        {#if probe.baselineCounts}
          <dt>Baseline</dt>
          <dd>{formatFixed(probe.baselineCounts, 1)} counts</dd>
        {/if}
        {#if probe.payloadPotentialV}
          <dt>Payload potential</dt>
          <dd>{formatValue(median(probe.payloadPotentialV), 'V')} typical</dd>
        {/if}
      </dl>
      {#if result.misfits.some(({ id }) => id === `probe:${probe.name}`)}
        <p class="small muted">
          The profile takes fine structure from this probe, so the scatter is no independent check.
        </p>
      {/if}
      <Notes {notes} />
      {#if pulses.length > 0}
        <h2>Calibration pulses</h2>
        <table aria-label="Calibration pulses">
          <thead>
            <tr><th>Removed</th><th class="number">Current</th><th class="number">Deviation</th></tr>
          </thead>
          <tbody>
            {#each pulses as { startS, endS, currentA, deviation }, index (index)}
              <tr>
                <td>{formatSpan(startS, endS, 's')}</td>
                <td class="number">{formatSi(currentA, 'A')}</td>
                <td class="number">{formatPercent(deviation)}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/if}
    {/snippet}
    <div class="beside">
      <div class="wider">
        <ProfilePlot
          {...shared}
          title={probeLabel(probe)}
          hideTitle
          x={{ ...DENSITY_AXIS, label: 'Density' }}
          series={densities(probe)}
        />
      </div>
      {#if probe.payloadPotentialV}
        <ProfilePlot
          {...shared}
          title="Payload"
          x={{ label: 'Potential', unit: 'V' }}
          series={legs(probe, probe.payloadPotentialV, DOTS)}
        />
      {/if}
      {#if probe.kind === 'capacitance'}
        <ProfilePlot
          {...shared}
          title="Period shift"
          x={{ label: 'Shift', unit: '%', min: 0 }}
          series={legs(
            probe,
            probe.nominal.map((share) => 100 * share),
            DOTS,
          )}
        />
      {:else}
        <ProfilePlot
          {...shared}
          title="Spin modulation"
          x={{ label: 'Depth', unit: '%', min: 0 }}
          series={legs(
            probe,
            probe.modulationDepth.map((share) => 100 * share),
            DOTS,
          )}
        />
      {/if}
      {#if probe.kind === 'ion' || probe.kind === 'langmuir'}
        <ProfilePlot
          {...shared}
          title="Modulation phase"
          x={{ label: 'Roll at maximum', unit: '°', min: 0, max: 360 }}
          series={legs(probe, probe.modulationPhaseDeg, DOTS)}
        />
      {/if}
    </div>
  </Split>
{/if}
