#include "support/plate-fixture.h"

static void
test_a_board_moves_and_others_make_way (void)
{
  LsPlate plate = plate_parse ("1 2 3 4");

  g_assert_true (ls_plate_move (&plate, 0x3, 1, 0));
  assert_plate (plate, "3 1 2 4");
  g_assert_true (ls_plate_move (&plate, 0x8, -5, -1));
  assert_plate (plate, "4 . . . . / . . 3 1 2");
  g_assert_false (ls_plate_move (&plate, 0x2, LS_PLATE_MAX_SIDE - 4, 0));
  assert_plate (plate, "4 . . . . / . . 3 1 2");
}

static void
test_a_board_turns_as_one (void)
{
  LsPlate plate = plate_parse ("1 2 3 . 7 / 4 5 6< . .");

  g_assert_true (ls_plate_turn_board (&plate, 0x3f));
  assert_plate (plate, "4> 1> . . 7 / 5> 2> . . . / 6 3> . . .");
  g_assert_true (ls_plate_turn_board (&plate, 0x3f));
  assert_plate (plate, "6> 5v 4v . 7 / 3v 2v 1v . .");
}

static void
test_arrows_and_ranges_go_by_position (void)
{
  LsPlate plate = plate_parse ("4 . 1 / . 5 . / 2 . 3"), grid = plate_parse ("1 2 3 / 4");

  g_assert_cmpint (ls_plate_find_neighbour (&plate, 3, LS_PLATE_RIGHT), ==, 0);
  g_assert_cmpint (ls_plate_find_neighbour (&plate, 0, LS_PLATE_RIGHT), ==, 4);
  g_assert_cmpint (ls_plate_find_neighbour (&plate, 0, LS_PLATE_DOWN), ==, 2);
  g_assert_cmpint (ls_plate_find_neighbour (&plate, 4, LS_PLATE_DOWN), ==, 1);
  g_assert_cmpint (ls_plate_find_neighbour (&plate, 3, LS_PLATE_LEFT), ==, -1);
  g_assert_cmpint (ls_plate_find_neighbour (&plate, 0, LS_PLATE_UP), ==, -1);
  g_assert_cmphex (ls_plate_get_range (&plate, 1, 0), ==, 0x13);

  g_assert_cmpint (ls_plate_find_neighbour (&grid, 2, LS_PLATE_RIGHT), ==, 3);
  g_assert_cmpint (ls_plate_find_neighbour (&grid, 3, LS_PLATE_LEFT), ==, 2);
  g_assert_cmpint (ls_plate_find_neighbour (&grid, 1, LS_PLATE_DOWN), ==, -1);
}

static void
test_the_plate_follows_the_number_of_switches (void)
{
  g_autoptr (LsProject) project = ls_project_new (ls_controllers_find ("is-c1603", NULL), 3);

  plate_set (project, "1 . . / . 3v 2");
  ls_project_set_switches (project, 5);
  assert_plate (ls_project_get_plate (project), "1 . . / . 3v 2 / 4v 5v .");
  ls_project_set_switches (project, 1);
  assert_plate (ls_project_get_plate (project), "1");
  ls_project_set_switches (project, 3);
  assert_plate (ls_project_get_plate (project), "1 . . / . 3v 2");

  plate_set (project, "1 2 / 3");
  g_assert_false (ls_project_has_plate (project));
  g_assert_cmpuint (ls_project_get_columns (project), ==, 2);
}

static void
test_random_moves_keep_every_switch_apart (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);
  LsPlate plate = ls_plate_make_grid (12, 4);

  for (int i = 0; i < 2000; i++)
    {
      LsSwitchSet switches = g_rand_int_range (rand, 1, 1 << 12);

      if (i % 50 == 0)
        plate = ls_plate_make_grid (12, 4);
      if (g_rand_boolean (rand))
        ls_plate_turn_board (&plate, switches);
      else
        ls_plate_move (&plate, switches, i % 5 - 2, i % 3 - 1);
      for (guint sw = 0; sw < plate.n_switches; sw++)
        g_assert_cmpint (ls_plate_find (&plate, plate.places[sw].column, plate.places[sw].row), ==,
                         sw);
    }
}

LS_TESTS
{
  g_test_add_func ("/plate/move", test_a_board_moves_and_others_make_way);
  g_test_add_func ("/plate/turn-board", test_a_board_turns_as_one);
  g_test_add_func ("/plate/by-position", test_arrows_and_ranges_go_by_position);
  g_test_add_func ("/plate/resize", test_the_plate_follows_the_number_of_switches);
  g_test_add_func ("/plate/random-moves", test_random_moves_keep_every_switch_apart);
}
