#include "model/ls-light.h"

gboolean
ls_light_equal (LsLight a, LsLight b)
{
  return a.color == b.color && !a.inverse == !b.inverse && !a.blinks == !b.blinks
         && (!a.blinks || a.blink == b.blink);
}
