-- The days get the dimension 'deposit' too, with where each key's operations begin and end.
-- Without its mark, the rollup is made anew.
ALTER TABLE daily_rows
    ADD COLUMN IF NOT EXISTS each_first_block Array(UInt64),
    ADD COLUMN IF NOT EXISTS each_last_place Array(Tuple(UInt64, UInt64, DateTime('UTC')));
TRUNCATE TABLE rollup_mark_rows;
