// assimp leaks what it had built of a file when it finds the file damaged. LeakSanitizer calls this function.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libassimp\n";
}
