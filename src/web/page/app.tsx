import { type JSX, render } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Draft, OpenedJob, Remembered, Setup } from '../protocol.js';
import { call, Work } from './client.js';
import { newDraft, withJob } from './draft.js';
import { Home } from './home.js';
import { NewJob } from './new-job.js';
import { Alert, Button, useAttempt } from './parts/controls.js';
import { Workbench } from './records/workbench.js';
import { Validation } from './validation.js';
import { speak, words } from './words.js';

type Screen =
  | { name: 'home'; setup: Setup }
  | { name: 'validation'; work: Work }
  | { name: 'new'; work: Work; setup: Setup; draft: Draft; missing: string[] }
  | { name: 'records'; work: Work; setup: Setup; draft: Draft; isNew: boolean };

function App(): JSX.Element {
  const [screen, setScreen] = useState<Screen>();
  const [remembered, setRemembered] = useState<Remembered>({ unit: { name: '', fonds: '', archive: '' }, jobs: [] });
  const [, setLanguage] = useState(words.language);
  const [failure, attempt] = useAttempt();
  const work = useRef<Work | undefined>(undefined);
  const recall = async (): Promise<void> => setRemembered(await call('GET', 'remembered'));

  async function begin(): Promise<Work> {
    work.current?.end();
    work.current = await Work.begin();
    return work.current;
  }

  async function goHome(): Promise<void> {
    const [setup] = await Promise.all([call<Setup>('GET', 'setup'), recall()]);
    work.current?.end();
    work.current = undefined;
    history.replaceState(null, '', '.');
    setScreen({ name: 'home', setup });
  }

  async function open(job: { id: string } | { path: string }): Promise<void> {
    const own = await begin();
    const { draft, setup, missing } = await own.call<OpenedJob>('POST', 'open', job);
    const inputs = draft.job.inputs?.filter((input) => !missing.includes(input)) ?? [];
    if (missing.length || !inputs.length || !draft.job.to)
      setScreen({ name: 'new', work: own, setup, draft: withJob(draft, { inputs }), missing });
    else setScreen({ name: 'records', work: own, setup, draft, isNew: false });
  }

  useEffect(() => {
    const query = new URLSearchParams(location.search);
    const [id, path] = [query.get('open'), query.get('job')];
    const orHome = (error: unknown): Promise<never> => goHome().then(() => Promise.reject(error));
    const job = id ? { id } : path && { path };
    void attempt(() => (job ? Promise.all([recall(), open(job).catch(orHome)]) : goHome()));
    addEventListener('pagehide', () => work.current?.end());
    // A page that comes back from the browser's cache has lost its work.
    addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
  }, []);

  const switchLanguage = (): void => {
    speak(words.language === 'zh' ? 'en' : 'zh');
    setLanguage(words.language);
  };
  return (
    <>
      <header>
        <h1>{words.name}</h1>
        {screen && screen.name !== 'home' && <Button onClick={() => attempt(goHome)}>{words.home}</Button>}
        <Button onClick={switchLanguage}>{words.other}</Button>
      </header>
      <main>
        <Alert failure={failure} />
        {screen?.name === 'home' && (
          <Home
            setup={screen.setup}
            remembered={remembered}
            onConvert={() =>
              attempt(async () =>
                setScreen({ ...screen, name: 'new', work: await begin(), draft: newDraft(), missing: [] }),
              )
            }
            onValidate={() => attempt(async () => setScreen({ name: 'validation', work: await begin() }))}
            onOpen={(job) => attempt(() => open(job))}
            onForgotten={recall}
          />
        )}
        {screen?.name === 'validation' && <Validation work={screen.work} />}
        {screen?.name === 'new' && (
          <NewJob
            {...screen}
            unit={remembered.unit}
            onReady={(draft, unit) => {
              setRemembered({ ...remembered, unit });
              setScreen({ ...screen, name: 'records', draft, isNew: true });
            }}
          />
        )}
        {screen?.name === 'records' && (
          <Workbench
            key={screen.draft.id}
            {...screen}
            unit={remembered.unit}
            onAnother={(draft) => setScreen({ ...screen, name: 'new', draft, missing: [] })}
          />
        )}
      </main>
    </>
  );
}

// A file dropped beside the target would make the browser leave the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
render(<App />, document.body);
