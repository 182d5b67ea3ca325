#include "protocol/ls-network.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#include "base/ls-error.h"

#define LOOPBACK_NET 127
#define FIRST_MULTICAST_NET 224
/* A smaller network has no room for the controller and a computer. */
#define LEAST_HOST_BITS 0x3u

static const char *const protocols[LS_N_NETWORK_PROTOCOLS] = { "off", "udp", "tcp" };

static const struct
{
  const char *key, *label;
  gsize offset; /* of an LsNetworkAddress; 0 for another kind */
} fields[LS_N_NETWORK_FIELDS] = {
  [LS_NETWORK_FIELD_PROTOCOL] = { "protocol", N_ ("Protocol") },
  [LS_NETWORK_FIELD_PORT] = { "ip-port", N_ ("Port number") },
  [LS_NETWORK_FIELD_DHCP] = { "dhcp", N_ ("DHCP") },
  [LS_NETWORK_FIELD_ADDRESS] = { "address", N_ ("IP address"), offsetof (LsNetwork, address) },
  [LS_NETWORK_FIELD_MASK] = { "mask", N_ ("Subnet mask"), offsetof (LsNetwork, mask) },
  [LS_NETWORK_FIELD_GATEWAY] = { "gateway", N_ ("Gateway"), offsetof (LsNetwork, gateway) },
  [LS_NETWORK_FIELD_DNS] = { "dns", N_ ("DNS server"), offsetof (LsNetwork, dns) },
  [LS_NETWORK_FIELD_MAC] = { "mac", N_ ("Last byte of the MAC address") },
  [LS_NETWORK_FIELD_HOST] = { "host", N_ ("Host’s IP address"), offsetof (LsNetwork, host) },
  [LS_NETWORK_FIELD_NAME] = { "name", N_ ("Device name") },
};

const char *
ls_network_get_key (LsNetworkField field)
{
  return fields[field].key;
}

const char *
ls_network_get_label (LsNetworkField field)
{
  return fields[field].label;
}

static char *
format_address (LsNetworkAddress address)
{
  if (address == 0)
    return g_strdup ("");
  return g_strdup_printf ("%u.%u.%u.%u", address >> 24, address >> 16 & 0xff, address >> 8 & 0xff,
                          address & 0xff);
}

char *
ls_network_dup_text (const LsNetwork *self, LsNetworkField field)
{
  switch (field)
    {
    case LS_NETWORK_FIELD_PROTOCOL:
      return g_strdup (protocols[self->protocol]);
    case LS_NETWORK_FIELD_PORT:
      return self->port != 0 ? g_strdup_printf ("%u", self->port) : g_strdup ("");
    case LS_NETWORK_FIELD_DHCP:
      return g_strdup (self->uses_dhcp ? "on" : "off");
    case LS_NETWORK_FIELD_MAC:
      return g_strdup_printf ("%02X", self->mac);
    case LS_NETWORK_FIELD_NAME:
      return g_strdup (self->name);
    default:
      return format_address (G_STRUCT_MEMBER (LsNetworkAddress, self, fields[field].offset));
    }
}

static gboolean
parse_address (const char *text, LsNetworkField field, LsNetworkAddress *address, GError **error)
{
  g_autoptr (GInetAddress) parsed = g_inet_address_new_from_string (*text ? text : "0.0.0.0");
  LsNetworkAddress value;

  if (parsed == NULL || g_inet_address_get_family (parsed) != G_SOCKET_FAMILY_IPV4)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("Give four numbers from 0 to 255, such as %s."),
                         field == LS_NETWORK_FIELD_MASK ? "255.255.255.0" : "192.168.1.20");
  memcpy (&value, g_inet_address_to_bytes (parsed), sizeof value);
  value = GUINT32_FROM_BE (value);

  guint net = value >> 24;
  if (value != 0 && field == LS_NETWORK_FIELD_MASK
      && ((~value & (~value + 1)) != 0 || (value & LEAST_HOST_BITS) != 0))
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("A mask is ones and then at least two zeros, such as 255.255.255.0."));
  if (value != 0 && field != LS_NETWORK_FIELD_MASK
      && (net == 0 || net == LOOPBACK_NET || net >= FIRST_MULTICAST_NET))
    return ls_error_set (error, LS_ERROR_USAGE,
                         _ ("No device on a network can have that address."));
  *address = value;
  return TRUE;
}

static gboolean
parse_name (const char *text, char name[LS_NETWORK_MAX_NAME + 1], GError **error)
{
  gboolean fits = strlen (text) <= LS_NETWORK_MAX_NAME;

  for (const char *c = text; *c != '\0'; c++)
    fits &= g_ascii_isprint (*c);
  if (!fits)
    return ls_error_set (error, LS_ERROR_USAGE, _ ("Give at most %d ASCII characters."),
                         LS_NETWORK_MAX_NAME);
  g_strlcpy (name, text, LS_NETWORK_MAX_NAME + 1);
  return TRUE;
}

gboolean
ls_network_set_text (LsNetwork *self, LsNetworkField field, const char *text, GError **error)
{
  g_autofree char *word = g_strstrip (g_ascii_strdown (text, -1));
  guint64 number = 0;

  switch (field)
    {
    case LS_NETWORK_FIELD_PROTOCOL:
      while (number < LS_N_NETWORK_PROTOCOLS && !g_str_equal (word, protocols[number]))
        number++;
      if (number == LS_N_NETWORK_PROTOCOLS)
        return ls_error_set (error, LS_ERROR_USAGE, _ ("Give tcp, udp or off."));
      self->protocol = (LsNetworkProtocol) number;
      return TRUE;
    case LS_NETWORK_FIELD_PORT:
      if (*word != '\0' && !g_ascii_string_to_unsigned (word, 10, 1, G_MAXUINT16, &number, NULL))
        return ls_error_set (error, LS_ERROR_USAGE, _ ("Give a number from 1 to 65535."));
      self->port = number;
      return TRUE;
    case LS_NETWORK_FIELD_DHCP:
      if (!g_str_equal (word, "on") && !g_str_equal (word, "off"))
        return ls_error_set (error, LS_ERROR_USAGE, _ ("Give on or off."));
      self->uses_dhcp = g_str_equal (word, "on");
      return TRUE;
    case LS_NETWORK_FIELD_MAC:
      if (!g_ascii_string_to_unsigned (word, 16, 0, G_MAXUINT8, &number, NULL))
        return ls_error_set (error, LS_ERROR_USAGE, _ ("Give two hex digits, from 00 to FF."));
      self->mac = number;
      return TRUE;
    case LS_NETWORK_FIELD_NAME:
      return parse_name (text, self->name, error);
    default:
      return parse_address (word, field, G_STRUCT_MEMBER_P (self, fields[field].offset), error);
    }
}

static gboolean
blame (LsNetworkField field, const char *why, LsNetworkField *culprit, GError **error)
{
  if (culprit != NULL)
    *culprit = field;
  return ls_error_set (error, LS_ERROR_USAGE, "%s", why);
}

static gboolean
is_at_an_end (LsNetworkAddress address, LsNetworkAddress mask)
{
  return (address & ~mask) == 0 || (address & ~mask) == ~mask;
}

gboolean
ls_network_check (const LsNetwork *self, LsNetworkField *culprit, GError **error)
{
  if (self->protocol == LS_NETWORK_OFF)
    return TRUE;
  if (self->port == 0)
    return blame (LS_NETWORK_FIELD_PORT, _ ("The controller needs a port number, such as 2222."),
                  culprit, error);
  if (self->uses_dhcp)
    return TRUE;

  if (self->address == 0)
    return blame (LS_NETWORK_FIELD_ADDRESS, _ ("Without DHCP, the controller needs an IP address."),
                  culprit, error);
  if (self->mask == 0)
    return blame (LS_NETWORK_FIELD_MASK, _ ("Without DHCP, the controller needs a subnet mask."),
                  culprit, error);
  if (is_at_an_end (self->address, self->mask))
    return blame (LS_NETWORK_FIELD_ADDRESS,
                  _ ("The first and the last address of a subnet are not for devices."), culprit,
                  error);
  if (self->gateway != 0
      && (((self->gateway ^ self->address) & self->mask) != 0 || self->gateway == self->address
          || is_at_an_end (self->gateway, self->mask)))
    return blame (LS_NETWORK_FIELD_GATEWAY,
                  _ ("The gateway must be another device in the controller’s subnet."), culprit,
                  error);
  return TRUE;
}

gboolean
ls_network_is_leased (LsNetworkField field)
{
  return field == LS_NETWORK_FIELD_ADDRESS || field == LS_NETWORK_FIELD_MASK
         || field == LS_NETWORK_FIELD_GATEWAY || field == LS_NETWORK_FIELD_DNS;
}

/* What DHCP hands out may be read in place of what is stored. */
gboolean
ls_network_agrees (const LsNetwork *self, const LsNetwork *found)
{
  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    {
      g_autofree char *ours = ls_network_dup_text (self, field);
      g_autofree char *theirs = ls_network_dup_text (found, field);

      if (!g_str_equal (ours, theirs) && !(self->uses_dhcp && ls_network_is_leased (field))
          && !(field == LS_NETWORK_FIELD_ADDRESS && (self->address == 0 || found->address == 0)))
        return FALSE;
    }
  return self->is_stored == found->is_stored;
}

char *
ls_network_summarize (const LsNetwork *self)
{
  GString *summary = g_string_new (NULL);

  for (LsNetworkField field = 0; field < LS_N_NETWORK_FIELDS; field++)
    {
      g_autofree char *text = ls_network_dup_text (self, field);

      if (*text != '\0')
        g_string_append_printf (summary, "%s%s: %s", summary->len > 0 ? "; " : "",
                                _ (fields[field].label), text);
    }
  return g_string_free (summary, FALSE);
}
