// On a shared computer, says whose work is here, and lets the next student start with none.
import { offerUndo } from "../state/notice.js";
import { dialog } from "../state/opening.js";
import { changePart, scenario } from "../state/store.js";
import { tidyNickname } from "./code.js";
import { clearStudentWork } from "./own-work.js";
import { student } from "./student.js";

function startAfresh(nickname: string): void {
  const { picks, finished } = scenario.peek().game;
  const putBack = clearStudentWork();
  changePart("game", { picks: [], finished: false });
  dialog.value = null;
  offerUndo(`The answers and tries of ${nickname} are cleared.`, () => {
    putBack();
    changePart("game", { picks, finished });
  });
}

/** Shows only once someone has chosen a nickname. `name` is that nickname, where it is being edited. */
export function NotYou({ name = student.value.nickname }: { name?: string }) {
  const nickname = tidyNickname(name);
  if (!nickname) return null;
  return (
    <p class="not-you small muted">
      <span>
        The work here is <bdi>{nickname}</bdi>’s.
      </span>
      <button type="button" class="text" onClick={() => startAfresh(nickname)}>
        I am someone else
      </button>
    </p>
  );
}
