import { useEffect } from 'react';

const BEEP_EVERY_MS = 400;
const BEEP_S = 0.18;
const BEEP_HZ = 1760;

export function useAlarmSound(sounding: boolean): void {
  useEffect(() => {
    if (!sounding) return;
    const audio = new AudioContext();
    const beep = () => {
      const tone = new OscillatorNode(audio, { type: 'square', frequency: BEEP_HZ });
      tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
      tone.start();
      tone.stop(audio.currentTime + BEEP_S);
    };
    beep();
    const timer = setInterval(beep, BEEP_EVERY_MS);
    return () => {
      clearInterval(timer);
      void audio.close();
    };
  }, [sounding]);
}

/** Keeps a browser's PC awake. The lock lapses whenever the page is hidden, so it is taken again on return. */
export function useWakeLock(wanted: boolean): void {
  useEffect(() => {
    if (!wanted) return;
    const take = () => navigator.wakeLock?.request().catch(() => undefined);
    let lock = take();
    const retake = () => {
      if (!document.hidden) lock = take();
    };
    document.addEventListener('visibilitychange', retake);
    return () => {
      document.removeEventListener('visibilitychange', retake);
      void lock?.then((held) => held?.release());
    };
  }, [wanted]);
}
