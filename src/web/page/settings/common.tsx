import type { JSX } from 'preact';
import type { Draft, Setup } from '../../protocol.js';
import { withJob } from '../draft.js';
import { Field, Switch } from '../parts/controls.js';
import { PathChoice } from '../parts/picker.js';
import { words } from '../words.js';

export interface SettingsProps {
  setup: Setup;
  draft: Draft;
  onChange(draft: Draft): void;
}

/** What nearly every job has to say: the target, and what to do with content files. */
export function CommonSettings({ setup, draft, onChange, bare }: SettingsProps & { bare: boolean }): JSX.Element {
  const { job } = draft;
  const change = (changes: Draft['job']): void => onChange(withJob(draft, changes));
  const target = setup.formats.find(({ id }) => id === job.to);
  const hasContent = target?.package && !job.catalogueOnly;
  const choose = (to: string): void => {
    const isPackage = setup.formats.find(({ id }) => id === to)?.package;
    change({ to, ...(!isPackage && { pages: undefined, catalogueOnly: undefined }) });
  };
  const group = (label: string, neutral: boolean): JSX.Element => (
    <optgroup label={label}>
      {setup.formats
        .filter(({ id, writable }) => writable && setup.neutral.includes(id) === neutral)
        .map(({ id, title }) => (
          <option key={id} value={id}>
            {title}
          </option>
        ))}
    </optgroup>
  );
  return (
    <>
      <Field label={words.control('to')}>
        <select
          aria-label={words.control('to')}
          value={job.to ?? ''}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          <option value="" disabled>
            {words.pick}
          </option>
          {group(words.transferGroup, false)}
          {group(words.neutralGroup, true)}
        </select>
      </Field>
      {!job.catalogueOnly && (job.files || (bare && hasContent)) && (
        <Field label={words.control('files')}>
          <PathChoice
            title={words.control('files')}
            wanted="folder"
            value={job.files}
            onChange={([files]) => change({ files })}
          />
        </Field>
      )}
      {hasContent && (
        <>
          <Switch
            label={words.control('paper')}
            about={words.paperAbout}
            on={job.paper}
            onChange={(on) => change({ paper: on || undefined })}
          />
          <Switch
            label={words.control('pages')}
            about={words.pagesAbout}
            on={job.pages}
            onChange={(on) => change({ pages: on ? 'pdf' : undefined })}
          />
        </>
      )}
      {target && (
        <Switch
          label={words.control('renumber')}
          about={words.renumberAbout}
          on={job.renumber}
          onChange={(on) => change({ renumber: on || undefined })}
        />
      )}
      {target?.package && (
        <Switch
          label={words.control('catalogue-only')}
          about={words.catalogueOnlyAbout}
          on={job.catalogueOnly}
          onChange={(on) => change({ catalogueOnly: on || undefined })}
        />
      )}
    </>
  );
}
