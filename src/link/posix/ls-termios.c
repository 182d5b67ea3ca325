#include "link/posix/ls-termios.h"

#include <termios.h>

static const struct
{
  guint baud;
  speed_t speed;
} rates[] = {
  { 300, B300 },     { 600, B600 },       { 1200, B1200 },     { 2400, B2400 },
  { 4800, B4800 },   { 9600, B9600 },     { 19200, B19200 },   { 38400, B38400 },
  { 57600, B57600 }, { 115200, B115200 }, { 230400, B230400 },
};

gboolean
ls_termios_make_raw (int fd)
{
  struct termios settings;

  if (tcgetattr (fd, &settings) != 0)
    return FALSE;
  cfmakeraw (&settings);
  /* All of them: libserialport copies CRTSCTS here by mistake and then trips over it, where the C
   * library lets that bit through, as glibc 2.43 does. */
  settings.c_iflag = 0;
  settings.c_cflag &= ~(CRTSCTS | CSTOPB);
  settings.c_cflag |= CLOCAL | CREAD;
  settings.c_cc[VMIN] = 1;
  settings.c_cc[VTIME] = 0;
  return tcsetattr (fd, TCSANOW, &settings) == 0;
}

gboolean
ls_termios_set_baud (int fd, guint baud)
{
  struct termios settings;

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    if (rates[i].baud == baud)
      return tcgetattr (fd, &settings) == 0 && cfsetspeed (&settings, rates[i].speed) == 0
             && tcsetattr (fd, TCSANOW, &settings) == 0;
  errno = EINVAL;
  return FALSE;
}

guint
ls_termios_get_baud (int fd)
{
  struct termios settings;

  if (tcgetattr (fd, &settings) != 0)
    return 0;
  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    if (rates[i].speed == cfgetospeed (&settings))
      return rates[i].baud;
  return 0;
}
