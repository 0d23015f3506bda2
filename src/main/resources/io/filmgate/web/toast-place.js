// Moves the toast to the top of the window while it would cover the control that has the focus.

const FOCUS_RING_PX = 6;

const toast = document.getElementById('toast');

function place() {
  const focused = document.activeElement;
  if (!toast?.hasChildNodes() || !focused) return;
  toast.classList.remove('above');
  const control = focused.getBoundingClientRect();
  const isLow = control.top > innerHeight - control.bottom;
  toast.classList.toggle('above', isLow && control.bottom + FOCUS_RING_PX > toast.getBoundingClientRect().top);
}

// The list is drawn anew after an action, which moves the control without any event.
new MutationObserver(place).observe(document.body, { childList: true, subtree: true });
for (const event of ['focusin', 'scroll', 'resize']) addEventListener(event, place, true);
