// Remembers what the server has answered, so that the grid can be redrawn at every key without waiting.

// Returns a function from query parameters to {data}, {isWaiting}, {isRefused} or {hasFailed}.
// `onAnswer` is called whenever a later call would return something new.
// After the window's event `outdatedBy`, no earlier answer is given again.
export function answersFrom(url, onAnswer, outdatedBy) {
  const known = new Map();
  const stale = new Set();

  async function ask(query) {
    let answer = { hasFailed: true };
    try {
      const response = await fetch(`${url}?${query}`);
      if (response.ok) answer = { data: await response.json() };
      else if (response.status === 400) answer = { isRefused: true };
    } catch {
      // The network is down, or the session has ended. The form can still be filled in.
    }
    known.set(query, answer);
    onAnswer();
  }

  // The user may have added a rate or an invoice in another tab.
  window.addEventListener("focus", () => {
    for (const query of known.keys()) stale.add(query);
    if (stale.size) onAnswer();
  });
  if (outdatedBy) window.addEventListener(outdatedBy, () => known.clear());

  return (parameters) => {
    const query = String(new URLSearchParams(parameters));
    if (!known.has(query)) {
      known.set(query, { isWaiting: true });
      ask(query);
    } else if (stale.delete(query)) ask(query);
    return known.get(query);
  };
}
