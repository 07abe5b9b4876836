import { useEffect, useRef, useState } from 'preact/hooks';
import type { Progress } from '../../../jobs/options.js';
import type { CheckSummary } from '../../../jobs/review/shapes.js';
import type { Draft, Failure } from '../../protocol.js';
import { call, failureIn, type Work } from '../client.js';
import { words } from '../words.js';

const MOST_UNDONE = 200;
const POLL_MILLISECONDS = 700;

/** A draft that is remembered and checked after each change. */
export interface CheckedDraft {
  draft: Draft;
  change(change: Draft | ((draft: Draft) => Draft)): void;
  /** Absent when there is nothing to undo or redo. */
  undo?(): void;
  redo?(): void;
  readAgain(): void;
  /** Of the last check that came through. */
  summary: CheckSummary | undefined;
  checking: boolean;
  progress: Progress | undefined;
  /** Why the present draft could not be checked, or not remembered. */
  failure: Failure | undefined;
  unsaved: Failure | undefined;
}

/** `isNew` says that the first draft is not remembered yet, and should be. */
export function useCheckedDraft(work: Work, first: Draft, isNew: boolean): CheckedDraft {
  const [{ drafts, at }, setHistory] = useState({ drafts: [first], at: 0 });
  const [readings, setReadings] = useState(0);
  const [summary, setSummary] = useState<CheckSummary>();
  const [outcome, setOutcome] = useState<{ draft: Draft; round: string; failure?: Failure }>();
  const [progress, setProgress] = useState<Progress>();
  const [unsaved, setUnsaved] = useState<Failure>();
  const sent = useRef({ readings: 0, saved: isNew ? undefined : first, saving: Promise.resolve() });
  const draft = drafts[at] as Draft;
  const round = `${readings} ${words.language}`;

  useEffect(() => {
    let wanted = true;
    const afresh = sent.current.readings !== readings;
    sent.current.readings = readings;
    const poll = setInterval(async () => {
      const reply = await work.call<{ progress?: Progress }>('GET', 'check').catch(() => undefined);
      if (wanted) setProgress(reply?.progress);
    }, POLL_MILLISECONDS);
    const stop = (): void => {
      wanted = false;
      clearInterval(poll);
      setProgress(undefined);
    };
    const end = (failure?: Failure, checked?: CheckSummary): void => {
      if (!wanted) return;
      stop();
      if (checked) setSummary(checked);
      setOutcome({ draft, round, failure });
    };
    work.call<CheckSummary>('POST', 'check', { draft, afresh }).then(
      (checked) => end(undefined, checked),
      (error) => end(failureIn(error)),
    );
    return stop;
  }, [draft, round]);

  useEffect(() => {
    const own = sent.current;
    if (own.saved === draft) return;
    own.saved = draft;
    // One after another, so that the last to arrive is the latest.
    own.saving = own.saving.then(async () => {
      if (own.saved !== draft) return;
      const failure = await call('POST', 'jobs', { draft }).then(() => undefined, failureIn);
      setUnsaved(failure);
      if (!failure) history.replaceState(null, '', `?open=${draft.id}`);
    });
  }, [draft]);

  const step = (by: number): (() => void) | undefined =>
    drafts[at + by] && (() => setHistory((own) => (own.drafts[own.at + by] ? { ...own, at: own.at + by } : own)));
  const checking = outcome?.draft !== draft || outcome.round !== round;
  return {
    ...{ draft, summary, checking, progress, unsaved, undo: step(-1), redo: step(1) },
    failure: checking ? undefined : outcome.failure,
    readAgain: () => setReadings(readings + 1),
    change: (change) =>
      setHistory((own) => {
        const next = typeof change === 'function' ? change(own.drafts[own.at] as Draft) : change;
        const kept = [...own.drafts.slice(0, own.at + 1), next].slice(-MOST_UNDONE);
        return { drafts: kept, at: kept.length - 1 };
      }),
  };
}
