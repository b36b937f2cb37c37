# `${VAR}` in the `libraries` file is expanded.
mkdir settings
export AGDA_DIR=$PWD/settings
mkdir -p paint
printf 'name: paint\ninclude: .\n' >paint/it.agda-lib
cat >paint/Palette.agda <<'AGDA'
module Palette where
data Colour : Set where
  red green : Colour
AGDA
export SHELF=$PWD
echo "\${SHELF}/paint/it.agda-lib" >settings/libraries
mkdir project
cd project
printf 'include: .\ndepend: paint\n' >project.agda-lib
cat >Pixels.agda <<'AGDA'
module Pixels where
open import Palette
data Pixel : Set where
  pixel : Colour → Pixel
AGDA
$AGDA Pixels.agda
$HIT derive Pixels.agda --out .
cat >Use.agda <<'AGDA'
module Use where
open import Palette
open import Pixels
open import Pixels.Eliminators
colour : Pixel → Colour
colour = foldPixel (λ c → c)
AGDA
$AGDA -W error Use.agda
