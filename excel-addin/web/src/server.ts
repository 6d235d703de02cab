import type { Done } from "./protocol";

const key = new URLSearchParams(location.search).get("key") ?? "";

export async function request<T>(method: string, path: string, body?: BodyInit): Promise<T> {
  const response = await fetch(`/api/${path}`, { method, body, headers: { "X-Mort-Key": key } }).catch(() => {
    throw new Error('Mort is not running. Double-click "Set up Mort", or start it with `mort addin excel`.');
  });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response.json();
}

/** Runs a workbook's script to its end, or until the signal cancels it. */
export async function run(
  workbook: Blob,
  signal: AbortSignal,
  onProgress: (task: string, share: number) => void,
): Promise<Done> {
  const { id } = await request<{ id: string }>("POST", "runs", workbook);
  for (;;) {
    if (signal.aborted) {
      await request("DELETE", `runs/${id}`);
    }
    const state = await request<{ done: Done } | { progress: { task: string; share: number } }>("GET", `runs/${id}`);
    if ("done" in state) {
      return state.done;
    }
    onProgress(state.progress.task, state.progress.share);
  }
}
