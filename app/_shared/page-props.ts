export type Query = Record<string, string | string[] | undefined>;

/** What Next gives a page. `Segment` names the bracketed folders in its path. */
export interface PageProps<Segment extends string = never> {
  params: Promise<Record<Segment, string>>;
  searchParams: Promise<Query>;
}
