# Gives each file of this clone the modification time of the same file under $1.
git ls-files -z | xargs -0 -I{} touch -r "$1/{}" {}
