import type { JSX } from 'preact';
import type { Draft } from '../../protocol.js';
import { withJob } from '../draft.js';
import { Field, Select, Switch, TextInput } from '../parts/controls.js';
import { PathChoice } from '../parts/picker.js';
import { type ControlName, words } from '../words.js';
import type { SettingsProps } from './common.js';

export function EarlierSettings({ draft, onChange }: SettingsProps): JSX.Element {
  const choice = (option: 'after' | 'restore', about: string): JSX.Element => (
    <Field label={words.control(option)} about={about}>
      <PathChoice
        title={words.control(option)}
        wanted="folder"
        several
        value={draft.job[option]}
        onChange={(paths) => onChange(withJob(draft, { [option]: paths }))}
      />
    </Field>
  );
  return (
    <>
      {choice('after', words.afterAbout)}
      {choice('restore', words.restoreAbout)}
    </>
  );
}

export function OutputSettings({ setup, draft, onChange }: SettingsProps): JSX.Element {
  const { job } = draft;
  const change = (changes: Draft['job']): void => onChange(withJob(draft, changes));
  const isPackage = setup.formats.find(({ id }) => id === job.to)?.package;
  const fixed = setup.fixedDocuments[job.to ?? ''] ?? [];
  const select = (name: ControlName, key: keyof typeof job, options: [string, string][]): JSX.Element => (
    <Field label={words.control(name)}>
      <Select
        label={words.control(name)}
        value={String(job[key] ?? '')}
        options={options}
        onChange={(own) => change({ [key]: key === 'zip' && own ? own === 'true' : own })}
      />
    </Field>
  );
  const usualOr = (...names: string[]): [string, string][] => [
    ['', words.byFormat],
    ...names.map((name): [string, string] => [name, name.toUpperCase()]),
  ];
  const text = (name: ControlName, key: keyof typeof job, example: string): JSX.Element => (
    <Field label={words.control(name)}>
      <TextInput
        label={words.control(name)}
        value={String(job[key] ?? '')}
        placeholder={words.example + example}
        onChange={(own) => change({ [key]: own })}
      />
    </Field>
  );
  const replace = (name: string, path: string | undefined): void => {
    const { [name]: _, ...others } = job.replace ?? {};
    change({ replace: path ? { ...others, [name]: path } : others });
  };
  const { fail, skip, keep } = words.policies;
  return (
    <>
      <Field label={words.control('out')} about={words.outAbout}>
        <PathChoice
          title={words.control('out')}
          wanted="output"
          value={job.out}
          onChange={([out]) => change({ out })}
        />
      </Field>
      <div class="two">
        {select('on-invalid', 'onInvalid', [
          [job.onInvalid === 'fail' ? 'fail' : '', fail],
          ['skip', skip],
          ['keep', keep],
        ])}
        {select('out-encoding', 'outEncoding', usualOr('gbk', 'gb18030', 'utf-8'))}
        {isPackage && select('zip', 'zip', [...usualOr(), ...Object.entries(words.packings)])}
        {isPackage && select('digest', 'digest', usualOr('md5', 'sha256', 'sm3'))}
        {isPackage && text('max-size', 'maxSize', '700MB')}
        {isPackage && text('serial', 'serial', '001')}
        {job.now && text('now', 'now', '2024-01-31 09:00:00')}
      </div>
      <Switch
        label={words.control('print-catalogue')}
        on={job.printCatalogue}
        onChange={(on) => change({ printCatalogue: on || undefined })}
      />
      {(fixed.length > 0 || job.replace) && (
        <Field label={words.control('replace')}>
          {[...new Set([...fixed, ...Object.keys(job.replace ?? {})])].map((name) => (
            <div key={name} class="assignment wide">
              <span>{name}</span>
              <PathChoice
                title={name}
                wanted="file"
                value={job.replace?.[name]}
                onChange={([path]) => replace(name, path)}
              />
            </div>
          ))}
        </Field>
      )}
    </>
  );
}
