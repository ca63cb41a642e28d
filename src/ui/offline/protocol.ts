/** What a tab asks the service worker. The two may be of different versions, so never change these fields. */
export interface VersionQuestion {
  /** The address of the tab's first script, whose name changes with any of the page's code. */
  readonly script: string;
}

export interface VersionAnswer {
  /** Whether the tab is of the service worker's own version. */
  readonly isCurrent: boolean;
}
