import { type JSX, render } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Inspection } from '../../jobs/inspect/inspect.js';
import type { Progress } from '../../jobs/options.js';
import type { Report } from '../../report/report.js';
import type { Area, Failure, Settings, Setup, TaskKind } from '../protocol.js';
import { ChooseStep, gigabytes } from './choose-step.js';
import { Client, Refusal } from './client.js';
import { LookStep } from './look-step.js';
import { ResultStep } from './result-step.js';
import { RunStep } from './run-step.js';
import { TargetStep } from './target-step.js';
import { WORDS } from './words.js';

const [CHOOSE, LOOK, TARGET, RUN, RESULT] = [0, 1, 2, 3, 4];
const TYPING_PAUSE_MILLISECONDS = 350;
const FRESH: Omit<Settings, 'lang'> = {
  ...{ inputPath: '', scansPath: '', outPath: '', encoding: '', to: '' },
  ...{ catalogueOnly: false, renumber: false, onInvalid: 'fail' as const, map: {}, defaults: {} },
};

const client = new Client();

function App({ setup }: { setup: Setup }): JSX.Element {
  const [step, setStep] = useState(CHOOSE);
  const [settings, setSettings] = useState<Settings>({ ...FRESH, lang: 'zh' });
  const [activity, setActivity] = useState<{ progress?: Progress } | undefined>();
  const [failure, setFailure] = useState<Failure | undefined>();
  const [inspection, setInspection] = useState<Inspection | undefined>();
  const [preview, setPreview] = useState<Report | undefined>();
  const [lacking, setLacking] = useState<string[]>([]);
  const [scans, setScans] = useState(0);
  const [report, setReport] = useState<Report | undefined>();
  const heading = useRef<HTMLHeadingElement>(null);
  const attempts = useRef(0);
  const words = WORDS[settings.lang];
  const change = (changes: Partial<Settings>): void => setSettings((present) => ({ ...present, ...changes }));
  const watch = ({ progress }: { progress?: Progress }): void => setActivity({ progress });

  /** Only the latest attempt may say that the page is idle, or what went wrong. */
  async function attempt(action: () => Promise<void>): Promise<void> {
    const own = ++attempts.current;
    setFailure(undefined);
    setActivity({});
    try {
      await action();
    } catch (error) {
      if (own === attempts.current)
        setFailure(error instanceof Refusal ? error.failure : { code: '', text: String(error) });
    }
    if (own === attempts.current) setActivity(undefined);
  }

  function go(next: number): void {
    attempts.current++;
    setActivity(undefined);
    setFailure(undefined);
    setStep(next);
  }

  async function upload(area: Area, files: File[]): Promise<void> {
    const tooLarge = files.reduce((sum, file) => sum + file.size, 0) > setup.uploadLimit;
    if (tooLarge) throw new Refusal({ code: 'web.too-large', text: words.tooLarge(gigabytes(setup.uploadLimit)) });
    await client.upload(area, files, (fraction) =>
      watch({ progress: { phase: 'read', fraction, records: 0, input: 1, inputs: 1 } }),
    );
  }

  async function look(own: Settings): Promise<void> {
    setSettings(own);
    setInspection(undefined);
    const state = await client.run('inspect', own, watch);
    if (state) setInspection(state.inspection);
  }

  const open = (inputPath: string, files: File[]): Promise<void> =>
    attempt(async () => {
      await client.begin();
      await upload('inputs', files);
      setPreview(undefined);
      setScans(0);
      // A wrong encoding is put right in the next step; anything else, here.
      await look({ ...FRESH, lang: settings.lang, inputPath }).catch((error) => {
        if (error instanceof Refusal && error.failure.code.startsWith('encoding.')) setStep(LOOK);
        throw error;
      });
      setStep(LOOK);
    });

  const run = (kind: TaskKind): Promise<void> =>
    attempt(async () => {
      const state = await client.run(kind, settings, watch);
      setReport(state?.report);
      if (state) setStep(RESULT);
    });

  // Not left until after painting: on a busy machine it would take the focus from under the next key.
  useLayoutEffect(() => heading.current?.focus(), [step]);
  useEffect(() => setLacking([]), [settings.to, inspection]);
  useEffect(() => {
    client.language = settings.lang;
    document.documentElement.lang = settings.lang === 'zh' ? 'zh-CN' : 'en';
  }, [settings.lang]);
  // Nor this: a preview that starts once its step is left would replace the running conversion.
  useLayoutEffect(() => {
    if (step !== TARGET || !settings.to) return undefined;
    const refresh = async (): Promise<void> => {
      const state = await client.run('preview', settings, () => {});
      if (!state?.report) return;
      const missing = state.report.counts.flatMap(
        ({ code, severity, field }) => (code === 'field.missing' && severity === 'error' && field) || [],
      );
      setPreview(state.report);
      setLacking((known) => [...new Set([...known, ...Object.keys(settings.defaults), ...missing])]);
    };
    const timer = setTimeout(() => attempt(refresh), TYPING_PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [step, settings, scans]);

  const busy = activity !== undefined;
  const common = { words, setup, settings, change, busy, onBack: () => go(step - 1), onNext: () => go(step + 1) };
  const addScans = (files: File[]): Promise<void> =>
    attempt(() => upload('scans', files).then(() => setScans(scans + files.length)));
  const again = (): void => {
    void client.end();
    setSettings({ ...FRESH, lang: settings.lang });
    go(CHOOSE);
  };
  const cancelled = failure?.code === 'run.cancelled';
  return (
    <>
      <header>
        <h1>{words.name}</h1>
        <ol class="steps">
          {words.steps.map((title, at) => (
            <li key={title} aria-current={at === step ? 'step' : undefined}>
              {at + 1} {title}
            </li>
          ))}
        </ol>
        <button type="button" onClick={() => change({ lang: settings.lang === 'zh' ? 'en' : 'zh' })}>
          {words.other}
        </button>
      </header>
      <main>
        <h2 ref={heading} tabIndex={-1}>
          {words.steps[step]}
        </h2>
        <div role="alert">
          {failure && <p class={cancelled ? 'note' : 'note error'}>{cancelled ? words.cancelled : failure.text}</p>}
        </div>
        {busy && step < TARGET && <progress aria-label={words.uploading} value={activity.progress?.fraction} />}
        {step === CHOOSE && (
          <ChooseStep
            {...common}
            onFiles={(files) => open('', files)}
            onPath={(path) => open(path, [])}
            onRefusal={(text) => setFailure({ code: '', text })}
          />
        )}
        {step === LOOK && (
          <LookStep
            {...common}
            inspection={inspection}
            onEncoding={(encoding) => attempt(() => look({ ...settings, encoding, map: {} }))}
          />
        )}
        {step === TARGET && inspection && (
          <TargetStep
            {...common}
            inspection={inspection}
            preview={preview}
            lacking={lacking}
            scans={scans}
            onScans={addScans}
          />
        )}
        {step === RUN && (
          <RunStep
            {...common}
            progress={activity?.progress}
            onRun={run}
            onCancel={() => client.cancel().catch(() => {})}
          />
        )}
        {step === RESULT && report && (
          <ResultStep {...common} report={report} addressOf={(name) => client.downloadAddress(name)} onAgain={again} />
        )}
      </main>
    </>
  );
}

addEventListener('pagehide', () => client.end());
// A file dropped beside the target would make the browser leave the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
render(<App setup={await client.setup()} />, document.body);
