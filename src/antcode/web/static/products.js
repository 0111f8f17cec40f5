// The catalogue's pages work as plain forms. This only makes them quicker and safer to use.
"use strict";

{
  const PAUSE_MS = 200;
  const CHOSEN_KEY = "antcode-compared";

  // Send the card for a check, and take the remarks from the answer. The fields are never touched.
  function checkWhileTyping(card) {
    let timer, request;
    const remarks = () => card.querySelectorAll("[data-checked]");

    async function check({signal}) {
      const body = new URLSearchParams([...new FormData(card), ["check", "true"]]);
      let page = null;
      try {
        const response = await fetch(card.action, {method: "POST", body, signal, headers: {Accept: "text/html"}});
        page = new DOMParser().parseFromString(await response.text(), "text/html");
      } catch {
        if (signal.aborted) return;
      }
      show(page);
    }

    // A verdict on the old text must not stay beside the new one, even if the server is silent.
    function show(page) {
      for (const old of remarks()) {
        old.replaceChildren(...page?.getElementById(old.id)?.childNodes ?? []);
        old.removeAttribute("aria-busy");
      }
      for (const field of card.querySelectorAll("[aria-describedby]")) {
        field.setAttribute("aria-invalid", page?.getElementById(field.id)?.ariaInvalid === "true");
      }
      const failure = page?.querySelector("[role=alert]") ?? (page ? null : offlineAlert());
      if (failure) document.getElementById("card-verdict").replaceChildren(failure);
      document.getElementById("announcer").textContent = card.querySelector("[data-announce]")?.textContent ?? "";
    }

    card.addEventListener("input", () => {
      clearTimeout(timer);
      request?.abort();
      remarks().forEach(part => part.setAttribute("aria-busy", "true"));
      timer = setTimeout(check, PAUSE_MS, request = new AbortController());
    });
    card.addEventListener("click", ({target}) => {
      if (!target.matches("[data-suggestion]")) return;
      const field = card.elements.designation;
      field.value = target.dataset.suggestion;
      field.focus();
      field.dispatchEvent(new Event("input", {bubbles: true}));
    });
  }

  function offlineAlert() {
    return Object.assign(document.createElement("p"), {className: "alert bad", textContent: document.body.dataset.offline});
  }

  // The products to compare may be ticked in different searches, and on different pages of one.
  function rememberTicks(form) {
    const chosen = new Set(JSON.parse(sessionStorage.getItem(CHOSEN_KEY) ?? "[]"));

    function show() {
      sessionStorage.setItem(CHOSEN_KEY, JSON.stringify([...chosen]));
      for (const box of document.querySelectorAll("input[form=compare]")) {
        box.checked = chosen.has(box.value);
        box.disabled = !box.checked && chosen.size >= Number(form.dataset.most);
      }
      document.getElementById("chosen").textContent = chosen.size ? `${form.dataset.chosen} ${[...chosen].join(", ")}` : "";
      form.querySelector("[type=reset]").hidden = !chosen.size;
      form.classList.toggle("has-chosen", chosen.size > 0);
    }

    document.addEventListener("change", ({target}) => {
      if (target.form !== form) return;
      if (target.checked) chosen.add(target.value);
      else chosen.delete(target.value);
      show();
    });
    form.addEventListener("reset", () => {
      chosen.clear();
      show();
    });
    form.addEventListener("formdata", ({formData}) => {
      formData.delete("sku");
      chosen.forEach(sku => formData.append("sku", sku));
    });
    // A search replaces the list.
    new MutationObserver(show).observe(document.getElementById("main"), {childList: true});
    show();
  }

  // Saving would go by the roles that the preview was made with, and not by those on the screen.
  function holdSaveWhileRolesDiffer(roles, save) {
    function update() {
      const differ = [...roles.querySelectorAll("option")].some(option => option.selected !== option.defaultSelected);
      save.querySelector("button").disabled = differ;
      save.querySelector("span").textContent = differ ? roles.dataset.pending : "";
    }
    roles.addEventListener("change", update);
    addEventListener("pageshow", update);
  }

  const [roles, save] = ["roles", "save"].map(id => document.getElementById(id));
  if (roles && save) holdSaveWhileRolesDiffer(roles, save);
  const card = document.getElementById("card");
  if (card) checkWhileTyping(card);
  const comparison = document.getElementById("compare");
  if (comparison) rememberTicks(comparison);
}
