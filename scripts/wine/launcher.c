/* Stands in for Explorer, the scheduler or Excel in the tests. It runs the command line in the
   variable COMMAND. If HOLD names a file, it keeps that open meanwhile, as Excel does. */
#include <stdlib.h>
#include <windows.h>

int main(void) {
    const wchar_t *held = _wgetenv(L"HOLD");
    if (held && CreateFileW(held, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL,
                            OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE)
        return 100;

    STARTUPINFOW startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    if (!CreateProcessW(NULL, _wgetenv(L"COMMAND"), NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child))
        return 101;
    DWORD status;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    return (int)status;
}
