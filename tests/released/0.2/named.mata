@NFA-explicit
%Alphabet-enum tick open close
%Initial q0
%Final q4 q5
q0 tick q1
q0 open q2
q1 open q3
q2 tick q3
q2 close q4
q3 close q5
q4 tick q5
