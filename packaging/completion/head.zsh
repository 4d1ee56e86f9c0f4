#compdef kit8
