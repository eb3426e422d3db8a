// Installs the development tools, unless they are those of the lock file already. It runs without any of them.
import { execSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";

const [lock, stamp] = ["package-lock.json", "node_modules/.installed-lock"];
const flags =
  "--include=dev --no-save --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel=error";

if (!existsSync(stamp) || !readFileSync(stamp).equals(readFileSync(lock))) {
  // Through the system's shell, since npm is a batch file on Windows.
  execSync(`npm install ${flags}`, { stdio: ["ignore", 2, 2] });
  copyFileSync(lock, stamp);
}
