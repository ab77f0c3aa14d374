// What the static libraries would take from a glibc newer than 2.35. With these, the Linux archive runs on that one.
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/random.h>

// Like glibc's, it has no way to report a failure.
void arc4random_buf(void* buffer, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t count = getrandom((char*)buffer + done, size - done, 0);
        if (count < 0 && errno != EINTR) abort();
        if (count > 0) done += (size_t)count;
    }
}

uint32_t arc4random(void) {
    uint32_t number = 0;
    arc4random_buf(&number, sizeof number);
    return number;
}
