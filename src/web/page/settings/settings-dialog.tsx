import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { CheckSummary, ReviewTable } from '../../../jobs/review/shapes.js';
import type { Failure } from '../../protocol.js';
import type { Work } from '../client.js';
import { withJob } from '../draft.js';
import { Alert, Button, Dialog, Field } from '../parts/controls.js';
import { SourceBox } from '../parts/source-box.js';
import { type ControlName, words } from '../words.js';
import { CommonSettings, type SettingsProps } from './common.js';
import { EarlierSettings, OutputSettings } from './output.js';
import { ReadingSettings } from './reading.js';
import { ValueSettings } from './values.js';

export type Section = keyof typeof words.sections;

/** Where the controls are that a remedy may name, but for switches, which are ticked on the spot. */
export const SECTIONS: Record<Section, ControlName[]> = {
  common: ['to', 'files'],
  values: ['default', 'set', 'lookup'],
  reading: ['encoding', 'from', 'map', 'mappings'],
  earlier: ['after', 'restore'],
  output: ['out', 'on-invalid', 'out-encoding', 'zip', 'digest', 'max-size', 'serial', 'replace'],
};

export const namesControl = (text: string, control: ControlName): boolean =>
  new RegExp(`[“"]${words.control(control)}[”"]`).test(text);

/** Where to go for a control that a failure names. */
export const sectionNamedIn = (text: string): Section =>
  (Object.keys(SECTIONS) as Section[]).find((name) => SECTIONS[name].some((control) => namesControl(text, control))) ??
  'common';

interface Props extends SettingsProps {
  work: Work;
  section: Section;
  summary: CheckSummary | undefined;
  failure: Failure | undefined;
  onLookup(from: string, to: string): void;
  onClose(): void;
}

/** Each change holds at once, and is checked behind the dialog. */
export function SettingsDialog(props: Props): JSX.Element {
  const { work, draft, summary, onChange, onClose } = props;
  const [section, setSection] = useState(props.section);
  const [tables, setTables] = useState<ReviewTable[]>(summary?.tables ?? []);
  useEffect(() => void work.query('tables').then(setTables, () => {}), [summary, props.failure]);
  const { inputs = [] } = draft.job;
  const setInputs = (own: string[]): void => onChange(withJob(draft, { inputs: [...new Set(own)] }));
  const done = (
    <Button look="primary" onClick={onClose}>
      {words.done}
    </Button>
  );
  return (
    <Dialog title={words.settings} size="wide" onClose={onClose} actions={done}>
      <div class="picker">
        <nav>
          {(Object.keys(SECTIONS) as Section[]).map((name) => (
            <button
              key={name}
              type="button"
              class="quiet"
              aria-current={name === section}
              onClick={() => setSection(name)}
            >
              {words.sections[name]}
            </button>
          ))}
        </nav>
        <div class="settings">
          <Alert failure={props.failure} />
          {section === 'common' && (
            <>
              <Field label={words.sources}>
                <SourceBox
                  work={work}
                  title={words.sources}
                  inputs={inputs}
                  onAdd={(paths) => setInputs([...inputs, ...paths])}
                  onChange={setInputs}
                />
              </Field>
              <CommonSettings {...props} bare={!tables.length || tables.some(({ ofPackages }) => !ofPackages)} />
            </>
          )}
          {section === 'values' && <ValueSettings {...props} />}
          {section === 'reading' && <ReadingSettings {...props} tables={tables} flows={summary?.fields ?? []} />}
          {section === 'earlier' && <EarlierSettings {...props} />}
          {section === 'output' && <OutputSettings {...props} />}
        </div>
      </div>
    </Dialog>
  );
}
