// Asks the server for partners, and adds one in a dialog. The server draws that form, with its errors and warnings.
import { answersFrom } from "./answers.js";

const ADDED = "partner-added";

// As `answersFrom`, for the partners that fit a `search`.
export const partnerAnswers = (grid, onAnswer) => answersFrom(grid.dataset.partnersUrl, onAnswer, ADDED);

// Resolves to the label of the partner that was added or chosen, or to "" if the dialog is closed.
export function askForPartner(url, failure) {
  const dialog = Object.assign(document.createElement("dialog"), { className: "new-partner" });
  dialog.setAttribute("aria-labelledby", "new-partner-title");
  let isSending = false;

  async function send(options) {
    if (isSending) return;
    isSending = true;
    try {
      // A redirect leads to the login page.
      const response = await fetch(url, { ...options, redirect: "error" });
      if (!response.ok) throw new Error(response.statusText);
      if (response.status === 201) {
        window.dispatchEvent(new Event(ADDED));
        dialog.close((await response.json()).label);
      } else {
        dialog.innerHTML = await response.text();
        dialog.querySelector("[aria-invalid=true], [name=name]").focus();
      }
    } catch {
      dialog.querySelector(".notice.error")?.remove();
      dialog.prepend(Object.assign(document.createElement("p"), { className: "notice error", role: "alert", textContent: failure }));
    }
    isSending = false;
  }

  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    send({ method: "POST", body: new URLSearchParams(new FormData(event.target)) });
  });
  dialog.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-closes]");
    if (button) dialog.close(button.value);
    if (target === dialog && !dialog.querySelector("form")) dialog.close();
  });
  document.querySelector("main").append(dialog);
  dialog.showModal();
  send();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}
