/* The other readings of the manuals, and which kits each concerns. */
#include "controllers/engkit/ls-engkit-emulator.h"

#define KIT(id) (1u << LS_ENGKIT_##id)
#define LCDS (KIT (5) | KIT (6))
#define MIXED (KIT (7FS) | KIT (7DS))
#define COLOR (KIT (7FF) | MIXED)
#define OLEDS (COLOR | KIT (8R))
#define ALL (LCDS | OLEDS)

#define FLAG(kits, name, summary)                                                                  \
  {                                                                                                \
    kits, { name, summary, 0, 0, 1 }                                                               \
  }

static const struct
{
  guint kits;
  LsEmulatorOption option;
} variants[LS_ENGKIT_N_VARIATIONS] = {
  [LS_ENGKIT_VARY_FIRMWARE] = { ALL,
                                { "firmware", N_ ("The firmware version, where 16 is 1.0"), 0x10, 0,
                                  G_MAXUINT8 } },
  [LS_ENGKIT_VARY_HALF_MS] = FLAG (ALL, "half-ms", N_ ("Count its timers in half milliseconds")),
  [LS_ENGKIT_VARY_ASCII_ADDRESSES] =
      FLAG (ALL, "ascii-addresses", N_ ("Report an address as four hex digits")),
  [LS_ENGKIT_VARY_OLD_RELEASES] =
      FLAG (LCDS | COLOR, "old-releases", N_ ("Report releases as B1 and B2")),
  [LS_ENGKIT_VARY_LAST_TARGETS] =
      FLAG (ALL, "last-targets", N_ ("Take the targets of a loop’s end from its last address")),
  [LS_ENGKIT_VARY_LOOP_STOPS] =
      FLAG (LCDS | COLOR, "loop-stops", N_ ("Stop a loop whose end changes only the other switch")),
  [LS_ENGKIT_VARY_ZERO_IS_256] =
      FLAG (ALL, "zero-is-256", N_ ("Take a second timer factor of 0 as 256")),
  [LS_ENGKIT_VARY_ERASE_MS] = { ALL,
                                { "erase-ms", N_ ("How long an erase takes, in milliseconds"), 900,
                                  0, 235000 } },
  [LS_ENGKIT_VARY_READS_RUN] =
      FLAG (ALL, "reads-run", N_ ("Keep its timers and actions running when it is read")),
  [LS_ENGKIT_VARY_REBOOT_MS] = { ALL, LS_REBOOT_OPTION (300) },
  [LS_ENGKIT_VARY_REBOOT_DONE] = FLAG (ALL, "reboot-done", N_ ("Send 79 before it reboots")),
  [LS_ENGKIT_VARY_SHOW_ONLY] =
      FLAG (ALL, "show-only", N_ ("Show the host’s address without loading its block")),
  [LS_ENGKIT_VARY_BUFFER] = { ALL,
                              { "buffer", N_ ("The size of its receive buffer"), 256, 0,
                                LS_ENGKIT_LARGEST_BUFFER } },
  [LS_ENGKIT_VARY_READ_AS_56] =
      FLAG (KIT (6), "read-as-56", N_ ("Give a block only for 2B 56, and refuse 2B 52")),
  [LS_ENGKIT_VARY_WIDE_ADDRESSES] =
      FLAG (KIT (6) | OLEDS, "wide-addresses", N_ ("Take legends at addresses past the last one")),
  [LS_ENGKIT_VARY_LONG_SETUP] =
      FLAG (KIT (6), "long-setup", N_ ("Want four digits of brightness in the set-up block")),
  [LS_ENGKIT_VARY_MIRRORED] = FLAG (KIT (6), "mirrored", N_ ("Begin each row at the left")),
  [LS_ENGKIT_VARY_INVERTED] =
      FLAG (LCDS | KIT (8R), "inverted", N_ ("Show a pixel where its bit is 0")),
  [LS_ENGKIT_VARY_LOW_BIT_FIRST] =
      FLAG (KIT (8R), "low-bit-first", N_ ("Take bit 0 of a byte as its leftmost pixel")),
  [LS_ENGKIT_VARY_BICOLOR] =
      FLAG (KIT (5), "bicolor", N_ ("Have a red and green first switch, as the KIT-5-BC does")),
  [LS_ENGKIT_VARY_LOW_BYTE_FIRST] =
      FLAG (COLOR, "low-byte-first", N_ ("Take the low byte of a pixel first")),
  [LS_ENGKIT_VARY_RGB_TEXT] =
      FLAG (COLOR, "rgb-text", N_ ("Take the colours of text and bands with red in the high bits")),
  [LS_ENGKIT_VARY_MEMORY_COLUMNS] =
      FLAG (MIXED, "memory-columns", N_ ("Count the columns of text in the OLED’s own memory")),
  [LS_ENGKIT_VARY_COUNT_FIRST] =
      FLAG (COLOR, "count-first", N_ ("Take the height of a band before its first row")),
  [LS_ENGKIT_VARY_SHOW_ONE_TYPE] =
      FLAG (MIXED, "show-one-type", N_ ("Show the host’s address only on the type that it names")),
  [LS_ENGKIT_VARY_ONE_ADDRESS] =
      FLAG (KIT (8R), "one-address", N_ ("Take one address from the host, not two")),
  [LS_ENGKIT_VARY_ROCKER_SETUP] =
      FLAG (KIT (8R), "rocker-setup", N_ ("Take the set-up block from the rocker’s own blocks")),
  [LS_ENGKIT_VARY_NO_BUTTON] =
      FLAG (LCDS | KIT (7DS), "no-button", N_ ("Have a display with no button as switch 1")),
  [LS_ENGKIT_VARY_FAILED_ERASES] = { ALL,
                                     { "failed-erases", N_ ("Let this many erases do nothing"), 0,
                                       0, G_MAXINT, TRUE } },
  [LS_ENGKIT_VARY_CORRUPT_IMAGES] = { ALL,
                                      { "corrupt-images",
                                        N_ ("Silently corrupt one in this many legends"), 0, 0,
                                        G_MAXINT, TRUE } },
};

/* 1.12, as in its manual. */
#define OLED_FIRMWARE 0x1c

void
ls_engkit_emulator_list_variants (LsEngkitEmulatorClass *klass)
{
  int n_options = 0;

  G_STATIC_ASSERT (LS_ENGKIT_N_VARIATIONS <= LS_EMULATOR_MAX_OPTIONS);
  for (LsEngkitVariation i = 0; i < LS_ENGKIT_N_VARIATIONS; i++)
    {
      klass->places[i] = (variants[i].kits & 1u << klass->model->id) != 0 ? n_options++ : -1;
      if (klass->places[i] >= 0)
        klass->options[klass->places[i]] = variants[i].option;
    }
  if (ls_engkit_is_oled (klass->model))
    klass->options[klass->places[LS_ENGKIT_VARY_FIRMWARE]].fallback = OLED_FIRMWARE;
  klass->parent_class.options = klass->options;
}

int
ls_engkit_emulator_vary (LsEngkitEmulator *self, LsEngkitVariation variation)
{
  int place = ((LsEngkitEmulatorClass *) G_OBJECT_GET_CLASS (self))->places[variation];

  return place >= 0 ? self->base.options[place] : 0;
}
