import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { withJob } from '../draft.js';
import { headingOf } from '../names.js';
import { asOptions, Button, Field, Select, TextInput } from '../parts/controls.js';
import { PathChoice } from '../parts/picker.js';
import { words } from '../words.js';
import type { SettingsProps } from './common.js';

function Assignments({ option, setup, draft, onChange }: SettingsProps & { option: 'default' | 'set' }): JSX.Element {
  const [field, setField] = useState('');
  const given = draft.job[option] ?? {};
  const label = words.control(option);
  const put = (name: string, text: string): void => {
    const entries = Object.entries({ ...given, [name]: text }).filter(([, own]) => own);
    onChange(withJob(draft, { [option]: Object.fromEntries(entries) }));
  };
  // No button has to be pressed, since what was typed and not added would look as if it held.
  const add = (text: string): void => {
    if (!text) return;
    put(field, text);
    setField('');
  };
  const free = setup.fields.filter((name) => name !== setup.roles.identifier && !(name in given));
  return (
    <Field label={label} about={option === 'set' ? words.setAbout : words.defaultAbout}>
      {Object.entries(given).map(([name, text]) => (
        <div key={name} class="assignment">
          <span>{name}</span>
          <TextInput
            label={`${label} ${name}`}
            value={text}
            choices={setup.choices[name]}
            onChange={(own) => put(name, own)}
          />
          <Button look="link" label={`${words.remove} ${name}`} onClick={() => put(name, '')}>
            {words.remove}
          </Button>
        </div>
      ))}
      <div class="assignment">
        <Select
          label={`${label} ${words.field}`}
          value={field}
          options={[['', words.addField], ...asOptions(free)]}
          onChange={setField}
        />
        {field && (
          <TextInput
            label={`${label} ${words.content}`}
            value=""
            choices={setup.choices[field]}
            placeholder={words.valueFor(field)}
            onChange={add}
          />
        )}
      </div>
    </Field>
  );
}

/** All that gives values to many records at once. */
export function ValueSettings(props: SettingsProps & { onLookup(from: string, to: string): void }): JSX.Element {
  const { draft, onChange, onLookup } = props;
  const { lookups, corrections } = draft;
  const { replacements } = corrections;
  return (
    <>
      <Assignments {...props} option="default" />
      <Assignments {...props} option="set" />
      <Field label={words.control('lookup')} about={words.lookupAbout}>
        <ul class="paths">
          {lookups.map((lookup) => (
            <li key={`${lookup.from} ${lookup.to}`}>
              <strong>
                {headingOf(lookup.from)} → {lookup.to}
              </strong>
              <span class="soft">{words.pairs(Object.keys(lookup.pairs).length)}</span>
              <Button look="link" onClick={() => onLookup(lookup.from, lookup.to)}>
                {words.change}
              </Button>
              <Button
                look="link"
                onClick={() => onChange({ ...draft, lookups: lookups.filter((own) => own !== lookup) })}
              >
                {words.remove}
              </Button>
            </li>
          ))}
        </ul>
        <div class="row top">
          <Button onClick={() => onLookup('', '')}>{words.newLookup}</Button>
          <PathChoice
            title={words.control('lookup')}
            text={words.lookupFile}
            wanted="file"
            several
            value={draft.job.lookup}
            onChange={(lookup) => onChange(withJob(draft, { lookup }))}
          />
        </div>
      </Field>
      {replacements.length > 0 && (
        <Field label={words.replacements}>
          <ul class="paths">
            {replacements.map((own) => (
              <li key={`${own.field} ${own.value}`}>
                <strong>{own.field}</strong>
                <span>
                  {own.value || words.blank} → {typeof own.by === 'string' ? own.by || words.blank : words.above}
                </span>
                <Button
                  look="link"
                  onClick={() =>
                    onChange({
                      ...draft,
                      corrections: { ...corrections, replacements: replacements.filter((other) => other !== own) },
                    })
                  }
                >
                  {words.remove}
                </Button>
              </li>
            ))}
          </ul>
        </Field>
      )}
    </>
  );
}
