/** Stops the computer from sleeping until the function that it gives is called. */
export type KeepAwake = (warn: (message: string) => void) => () => void;

const WINDOWS_SCRIPT = [
  `$api = Add-Type -PassThru -Name Power -MemberDefinition '[DllImport("kernel32.dll")] public static extern uint SetThreadExecutionState(uint flags);'`,
  // ES_CONTINUOUS | ES_SYSTEM_REQUIRED
  "$api::SetThreadExecutionState([uint32]2147483649)",
  "[Console]::In.ReadToEnd()",
].join("; ");

/** Each of these lasts until its input closes, so none outlives Boresight, even after `kill -9`. */
function inhibitorCommand(platform: NodeJS.Platform): [string, ...string[]] {
  if (platform === "darwin") return ["caffeinate", "-i", "cat"];
  if (platform === "win32") {
    const encoded = Buffer.from(WINDOWS_SCRIPT, "utf16le").toString("base64");
    return ["powershell.exe", "-NoProfile", "-InputFormat", "None", "-EncodedCommand", encoded];
  }
  return ["systemd-inhibit", "--what=idle:sleep", "--who=Boresight", "--why=Measuring", "cat"];
}

/** Uses the system's own tool. The desktop door has Electron's instead. */
export const keepAwakeBySystem: KeepAwake = (warn) => {
  const [program, ...args] = inhibitorCommand(process.platform);
  let wanted = true;
  const failed = (): void => {
    if (wanted)
      warn(`${program} could not keep this computer awake. Turn sleep off for a long capture.`);
  };
  const started = import("node:child_process").then(({ spawn }) => {
    const child = spawn(program, args, { stdio: ["pipe", "ignore", "ignore"], windowsHide: true });
    child.on("error", failed).on("exit", (code) => code !== null && failed());
    child.stdin.on("error", () => {});
    child.unref();
    return child;
  });
  started.catch(failed);
  return () => {
    wanted = false;
    started.then((child) => child.stdin.end(), failed);
  };
};
