package syntax

func (s *scanner) scanBare() (token, bool) { return token{}, false }
