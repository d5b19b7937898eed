import { create } from 'zustand';
import { persist } from 'zustand/middleware';

/** A panel beside the view. `size` is its share of the window, from 0 to 1. */
export interface Panel {
  readonly size: number;
  readonly open: boolean;
}

/** What is remembered from visit to visit. */
export interface Preferences {
  readonly theme: 'system' | 'light' | 'dark';
  readonly network: Panel;
  readonly inspector: Panel;
}

/** The preferences of a first visit. */
export const usualPreferences: Preferences = {
  theme: 'system',
  network: { size: 0.38, open: true },
  inspector: { size: 0.26, open: true },
};

/** The preferences, as a hook. */
export const usePreferences = create<Preferences>()(persist(() => usualPreferences, { name: 'fieldloom' }));

function applyTheme({ theme }: Preferences): void {
  const { dataset } = document.documentElement;
  if (theme === 'system') delete dataset.theme;
  else if (dataset.theme !== theme) dataset.theme = theme;
}

applyTheme(usePreferences.getState());
usePreferences.subscribe(applyTheme);
