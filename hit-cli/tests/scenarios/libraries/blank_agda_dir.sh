# An `AGDA_DIR` that is the empty string counts as unset, and not as the current folder.
mkdir -p home/.agda
mkdir -p paint
printf 'name: paint\ninclude: .\n' >paint/it.agda-lib
cat >paint/Palette.agda <<'AGDA'
module Palette where
data Colour : Set where
  red green : Colour
AGDA
echo "$PWD/paint/it.agda-lib" >home/.agda/libraries
top=$PWD
export AGDA_DIR=$top/home/.agda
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
echo "We should list the libraries that we use." >libraries
AGDA_DIR='' HOME=$top/home $HIT derive Pixels.agda --out .
cat >Use.agda <<'AGDA'
module Use where
open import Palette
open import Pixels
open import Pixels.Eliminators
colour : Pixel → Colour
colour = foldPixel (λ c → c)
AGDA
$AGDA -W error Use.agda
