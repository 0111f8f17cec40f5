// The form of answers works without this. It keeps what is typed but not yet sent across a reload,
// and withholds the finished file while the fields say something else.
"use strict";
{
  const KEEP_ALIVE_MS = 5 * 60 * 1000;
  let lastAsked = Date.now();

  const form = document.getElementById("answers");
  const key = `answers ${location.pathname}`;
  const unsent = JSON.parse(sessionStorage.getItem(key) ?? "{}");  // [picked, typed] by the field's name

  const textField = group => group.querySelector("[type=text]");
  const radios = group => [...group.querySelectorAll("[type=radio]")];

  function showUnsent() {
    document.getElementById("unsent").hidden = false;
    document.querySelector("#finished a.primary")?.setAttribute("hidden", "");
  }

  function restore() {
    for (const group of form.querySelectorAll(".answer")) {
      const kept = unsent[textField(group).name];
      if (!kept) continue;
      const [picked, typed] = kept;
      for (const radio of radios(group)) radio.checked = picked !== "" && radio.value === picked;
      textField(group).value = typed;
      showUnsent();
    }
  }

  // A fault has one answer, so picking a suggestion and typing a code undo each other.
  function remember({target}) {
    const group = target.closest(".answer"), field = textField(group);
    if (target === field) for (const radio of radios(group)) radio.checked = false;
    else if (target.value) field.value = "";

    unsent[field.name] = [target === field ? "" : target.value, field.value];
    sessionStorage.setItem(key, JSON.stringify(unsent));
    showUnsent();
  }

  // The server deletes an upload that nobody asks for, and a long list takes long to answer.
  function keepUpload() {
    if (Date.now() - lastAsked < KEEP_ALIVE_MS) return;
    lastAsked = Date.now();
    fetch(location.href, {method: "HEAD"}).catch(() => {});
  }

  if (form) {
    restore();
    form.addEventListener("input", remember);
    form.addEventListener("input", keepUpload);
  }
  for (const sender of document.querySelectorAll("#answers, #finished form")) {
    sender.addEventListener("submit", () => sessionStorage.removeItem(key));
  }
}
